package org.fenchel.simulator;

import static org.awaitility.Awaitility.await;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.fenchel.simulator.internal.engine.cluster.Node;

/**
 * Records all that reaches one node. The node tells the others the tap's port, and listens at
 * another, to which the tap passes everything on. Both are on loopback.
 */
final class Wiretap implements AutoCloseable {
  private final int told = ClusterFixture.freePort();
  private final int real = ClusterFixture.freePort();
  private final List<ByteArrayOutputStream> heard = new CopyOnWriteArrayList<>();
  private final ServerSocket server = new ServerSocket();

  Wiretap() throws IOException {}

  String address() {
    return "127.0.0.1:" + told;
  }

  String javaOption() {
    return "-Dakka.remote.artery.bind.port=" + real;
  }

  /**
   * A node makes sure that its port is free, so the tap takes it only after the node has started.
   */
  void open() throws IOException {
    await().atMost(Launched.PATIENCE).ignoreExceptions().until(() -> connect().isConnected());
    server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), told));
    inBackground(
        () -> {
          while (true) {
            Socket from = server.accept();
            inBackground(() -> relay(from));
          }
        });
  }

  private Socket connect() throws IOException {
    return new Socket(InetAddress.getLoopbackAddress(), real);
  }

  /** Akka sends only one way over each connection. */
  private void relay(Socket accepted) throws IOException {
    ByteArrayOutputStream own = new ByteArrayOutputStream();
    heard.add(own);
    try (Socket from = accepted;
        Socket to = connect()) {
      to.setTcpNoDelay(true);
      byte[] buffer = new byte[1 << 16];
      for (int count = from.getInputStream().read(buffer);
          count > 0;
          count = from.getInputStream().read(buffer)) {
        own.write(buffer, 0, count);
        to.getOutputStream().write(buffer, 0, count);
      }
    }
  }

  private interface Task {
    void run() throws IOException;
  }

  private static void inBackground(Task task) {
    Node.background(
            () -> {
              try {
                task.run();
              } catch (IOException closed) {
                // A node or the test has ended.
              }
            })
        .start();
  }

  /** A character for each byte. */
  String text() {
    return heard.stream()
        .map(bytes -> bytes.toString(StandardCharsets.ISO_8859_1))
        .collect(Collectors.joining());
  }

  @Override
  public void close() throws IOException {
    server.close();
  }
}
