package org.fenchel.simulator.internal.engine.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * What nodes say about who takes part, as lines of text so that any two versions can read it.
 * Handshakes may be lost, and are repeated until they are answered.
 *
 * @param from the sender's node
 */
public record Handshake(Kind kind, String from, List<String> details) {
  private static final String ACTOR_NAME = "door";

  /** What it says. */
  public enum Kind {
    /** A worker asks to join, or shows that it is still there. See {@link Hello}. */
    HELLO,
    /** It may join the cluster. */
    WELCOME,
    /** It must ask again, since another may be about to free its place. */
    WAIT,
    /** It may not, and why. */
    REFUSED,
    /** The {@link Roll}, once all workers have come. */
    ROLL,
    /** The work is over. */
    DISMISSED,
    /** A worker is leaving. */
    BYE
  }

  /** Spawns the actor that takes this node's handshakes. Anything that is not one is dropped. */
  public static void listen(ActorContext<?> context, Consumer<Handshake> inside) {
    context.spawn(
        Behaviors.<Object>receiveMessage(
            message -> {
              List<String> lines =
                  message instanceof byte[] bytes
                      ? new String(bytes, UTF_8).lines().toList()
                      : List.of();
              Arrays.stream(Kind.values())
                  .filter(kind -> lines.size() > 1 && kind.name().equals(lines.get(0)))
                  .forEach(
                      kind ->
                          inside.accept(
                              new Handshake(kind, lines.get(1), lines.subList(2, lines.size()))));
              return Behaviors.same();
            }),
        ACTOR_NAME);
  }

  public static void send(ActorContext<?> context, String node, Kind kind, List<String> details) {
    String text =
        kind.name() + "\n" + context.getSystem().address() + "\n" + String.join("\n", details);
    Node.<byte[]>resolve(context, node, ACTOR_NAME).tell(text.getBytes(UTF_8));
  }
}
