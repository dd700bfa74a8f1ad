package org.fenchel.simulator.internal.engine.cluster;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.Words;

/**
 * An address and a port. Names are resolved at once, since all nodes must spell an address alike.
 */
public record Endpoint(InetAddress host, int port) {
  public static final String LOOPBACK = "127.0.0.1";

  /** Reads HOST:PORT, in which an empty host is loopback. {@code option} names it in errors. */
  public static Endpoint parse(String option, String text) {
    Matcher parts = Pattern.compile("(\\[.*]|[^:]*):(\\d{1,5})").matcher(text);
    if (!parts.matches() || Integer.parseInt(parts.group(2)) > 65_535) {
      throw new BadInput(
          option
              + " "
              + Words.brief(text)
              + ": expected HOST:PORT, such as "
              + LOOPBACK
              + ":25520");
    }
    try {
      InetAddress host =
          InetAddress.getByName(parts.group(1).isEmpty() ? LOOPBACK : parts.group(1));
      if (host.isAnyLocalAddress()) {
        throw new BadInput(
            option + " " + text + ": give the address at which the other machines reach this one");
      }
      return new Endpoint(host, Integer.parseInt(parts.group(2)));
    } catch (UnknownHostException unknown) {
      throw new BadInput(option + " " + Words.brief(text) + ": no host has this name");
    }
  }

  /** Refuses an address that other machines can reach, unless traffic is protected. */
  public Endpoint requireProtection(String option, Optional<Tls> tls) {
    if (tls.isEmpty() && !host.isLoopbackAddress()) {
      throw new BadInput(
          option
              + " "
              + this
              + ": an address other than loopback needs mutual TLS; add --keystore and"
              + " --truststore");
    }
    return this;
  }

  String hostText() {
    return host.getHostAddress().contains(":")
        ? "[" + host.getHostAddress() + "]"
        : host.getHostAddress();
  }

  @Override
  public String toString() {
    return hostText() + ":" + port;
  }
}
