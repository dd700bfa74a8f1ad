package org.fenchel.simulator.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.classic.util.LogbackMDCAdapter;
import ch.qos.logback.core.FileAppender;
import ch.qos.logback.core.LayoutBase;
import ch.qos.logback.core.encoder.LayoutWrappingEncoder;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import org.slf4j.Logger;

/**
 * run.log. Each run has a Logback context of its own, so that runs and host programs stay apart.
 */
public final class RunLog implements Closeable {
  private final LoggerContext context = new LoggerContext();
  private final Path file;

  public RunLog(Path file) {
    this.file = file;
    context.setMDCAdapter(new LogbackMDCAdapter());
    LayoutWrappingEncoder<ILoggingEvent> encoder = new LayoutWrappingEncoder<>();
    encoder.setLayout(new Lines());
    encoder.setCharset(UTF_8);
    FileAppender<ILoggingEvent> appender = new FileAppender<>();
    appender.setContext(context);
    appender.setFile(file.toString());
    appender.setEncoder(encoder);
    appender.start();
    context.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(appender);
    context.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.INFO);
  }

  public Logger logger() {
    return context.getLogger("fenchel");
  }

  /** Throws if a line was lost, which Logback only notes among its status messages. */
  @Override
  public void close() throws IOException {
    context.reset();
    for (var status : context.getStatusManager().getCopyOfStatusList()) {
      if (status.getThrowable() instanceof IOException failure) {
        throw new IOException(file + ": " + failure.getMessage(), failure);
      }
    }
  }

  /** Logback's pattern layout would add noticeably to the start-up time. */
  private static final class Lines extends LayoutBase<ILoggingEvent> {
    @Override
    public String doLayout(ILoggingEvent event) {
      String trace =
          event.getThrowableProxy() == null
              ? ""
              : ThrowableProxyUtil.asString(event.getThrowableProxy());
      return Instant.ofEpochMilli(event.getTimeStamp())
          + " "
          + event.getLevel()
          + " "
          + event.getFormattedMessage()
          + "\n"
          + trace;
    }
  }
}
