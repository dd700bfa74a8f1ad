package org.fenchel.simulator.internal.output;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.fenchel.simulator.internal.monitor.state.LinkCount;

/** Writes links.csv: what each direction of each link has carried. */
public final class LinksFile {
  static final String HEADER = "from,to,messages,lost,used,mean_age,max_age\n";

  private LinksFile() {}

  public static void write(Writer out, List<LinkCount> links) throws IOException {
    out.write(HEADER);
    for (LinkCount link : links) {
      out.write(
          link.from()
              + ","
              + link.to()
              + ","
              + link.messages()
              + ","
              + link.lost()
              + ","
              + link.ages().count()
              + ","
              + Csv.finite(link.ages().mean().orElse(Double.NaN))
              + ","
              + Csv.finite(link.ages().oldest().orElse(Double.NaN))
              + "\n");
    }
  }
}
