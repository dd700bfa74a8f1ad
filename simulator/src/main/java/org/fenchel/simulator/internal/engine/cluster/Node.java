package org.fenchel.simulator.internal.engine.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.cluster.ClusterEvent;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.Subscribe;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.engine.Systems;

/** Starts the actor system of a coordinator or a worker. */
public final class Node {
  /** A node that is silent for so many of its ticks is probed. */
  public static final int QUIET_TICKS = 2;

  /** One that is silent for so many is lost, as by the failure detector in node.conf. */
  static final int SILENT_TICKS = 32;

  public static final Duration TICK = Duration.ofMillis(500);
  private static final int PROBE_MILLIS = 400;

  private Node() {}

  public static <T> ActorSystem<T> start(Behavior<T> guardian, Endpoint own, Optional<Tls> tls) {
    // Artery reports a taken port only after many lines of its own.
    try (ServerSocket trial = new ServerSocket()) {
      trial.bind(new InetSocketAddress(own.host(), own.port()));
    } catch (IOException failure) {
      throw new BadInput(
          "cannot listen on "
              + own
              + ": "
              + Words.cause(failure)
              + "; choose another with --listen");
    }
    Config address =
        ConfigFactory.parseMap(Map.of("hostname", own.hostText(), "port", own.port()))
            .atPath("akka.remote.artery.canonical");
    return Systems.start(
        guardian,
        tls.map(Tls::akkaSettings)
            .orElse(ConfigFactory.empty())
            .withFallback(address)
            .withFallback(ConfigFactory.parseResources(Node.class, "node.conf")));
  }

  /** Has the cluster's news delivered to an actor, as its own kind of message. */
  public static <T> void subscribe(
      ActorContext<T> context, Function<ClusterEvent.ClusterDomainEvent, T> message) {
    Cluster.get(context.getSystem())
        .subscriptions()
        .tell(
            Subscribe.create(
                context.messageAdapter(ClusterEvent.ClusterDomainEvent.class, message::apply),
                ClusterEvent.ClusterDomainEvent.class));
  }

  static <T> ActorRef<T> resolve(ActorContext<?> context, String node, String path) {
    return ActorRefResolver.get(context.getSystem()).resolveActorRef(node + "/user/" + path);
  }

  public static String addressOf(Endpoint endpoint) {
    return "akka://" + Systems.NAME + "@" + endpoint;
  }

  /**
   * Finds out whether a node's machine says that nothing listens at its port. The process has then
   * surely died, which the failure detector would take much longer to tell from a pause.
   */
  public static CompletableFuture<Boolean> isDead(String node) {
    return CompletableFuture.supplyAsync(
        () -> {
          Endpoint endpoint = Endpoint.parse("a node", endpointOf(node));
          try (Socket socket = new Socket()) {
            socket.connect(new InetSocketAddress(endpoint.host(), endpoint.port()), PROBE_MILLIS);
            return false;
          } catch (IOException failure) {
            return failure instanceof ConnectException;
          }
        },
        Node::inBackground);
  }

  /** A thread that does not keep the process alive. */
  public static Thread background(Runnable task) {
    Thread thread = new Thread(task, "fenchel-cluster");
    thread.setDaemon(true);
    return thread;
  }

  static void inBackground(Runnable task) {
    background(task).start();
  }

  /** The HOST:PORT of a node's address. */
  static String endpointOf(String node) {
    return node.substring(node.indexOf('@') + 1);
  }
}
