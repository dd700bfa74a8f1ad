package org.fenchel.simulator.internal.worker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorSystem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.fenchel.agents.internal.host.AgentFactory;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.Digests;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.engine.cluster.AgentHost;
import org.fenchel.simulator.internal.engine.cluster.Calls;
import org.fenchel.simulator.internal.engine.cluster.ClusterException;
import org.fenchel.simulator.internal.engine.cluster.ClusterMessage;
import org.fenchel.simulator.internal.engine.cluster.HeldStates;
import org.fenchel.simulator.internal.engine.cluster.Hello;
import org.fenchel.simulator.internal.engine.cluster.Node;
import org.fenchel.simulator.internal.engine.cluster.RunTerms;
import org.fenchel.simulator.internal.scenario.plugin.Plugins;
import org.fenchel.simulator.internal.setup.problem.HeldRows;
import org.fenchel.simulator.internal.setup.problem.Site;
import org.jspecify.annotations.Nullable;

/** Does what the coordinator asks of a worker, one call after another. */
final class WorkerService implements AgentHost {
  private static final String SEE_OUTPUT = "its own output says why";

  private final Plugins plugins;
  private final CheckpointParts checkpoints;
  private final Consumer<String> say;
  private final RowStore rows = new RowStore();
  private final SortedMap<String, String> files;
  private final Calls calls = new Calls();
  private final List<ClusterMessage.AgentData> assigned = new ArrayList<>();
  private final CompletableFuture<Peers> peers = new CompletableFuture<>();
  private final ExecutorService thread = Executors.newSingleThreadExecutor(Node::background);
  private @Nullable ActorSystem<?> system;
  private volatile @Nullable WorkerSession session;
  private volatile boolean refused;

  WorkerService(
      Plugins plugins, List<Path> data, CheckpointParts checkpoints, Consumer<String> say) {
    this.plugins = plugins;
    this.checkpoints = checkpoints;
    this.say = say;
    SiteFiles site = new SiteFiles(data, rows, say);
    files = site.digests();
    calls.offer(AgentHost.class, this).offer(HeldRows.class, rows).offer(Site.class, site);
  }

  Hello hello(String build, long uid, int roll) {
    return new Hello(
        build,
        Runtime.getRuntime().availableProcessors(),
        uid,
        roll,
        Words.list(files.keySet()).replaceAll("\\R", " "),
        Digests.of(files.keySet().toString().getBytes(UTF_8)),
        Digests.of(files.toString().getBytes(UTF_8)));
  }

  void connect(ActorSystem<?> own, Peers channels) {
    system = own;
    peers.complete(channels);
  }

  /** Whether its own input was at fault for a failure. */
  boolean wasRefused() {
    return refused;
  }

  /** Called by the channels. Agents' mail must not wait for a long call. */
  void read(ClusterMessage message) {
    WorkerSession run = session;
    if (message instanceof ClusterMessage.Call call) {
      thread.execute(() -> peers.join().report(answer(call)));
    } else if (message instanceof ClusterMessage.Assign assign) {
      thread.execute(() -> assigned.addAll(assign.assigned()));
    } else if (run != null
        && message instanceof ClusterMessage.OfRun news
        && news.run() == run.number()) {
      run.read(news);
    }
  }

  private ClusterMessage.Answer answer(ClusterMessage.Call call) {
    try {
      return new ClusterMessage.Answer(call.id(), calls.answer(call), "", false);
    } catch (ClusterException unfit) {
      // The study's next run may need no plug-in, so the worker stays.
      say.accept("this worker " + unfit.getMessage());
      return new ClusterMessage.Answer(call.id(), new byte[0], Words.cause(unfit), false);
    } catch (BadInput refusal) {
      refused = true;
      return new ClusterMessage.Answer(
          call.id(), new byte[0], "cannot use its data: " + shareable(Words.cause(refusal)), true);
    } catch (Throwable failure) {
      return new ClusterMessage.Answer(
          call.id(), new byte[0], "failed: " + shareable(Words.cause(failure)), false);
    }
  }

  /** Prints an error. It may quote a cell, so a site with files keeps it to itself. */
  private String shareable(String error) {
    say.accept("error: " + error);
    return files.isEmpty() ? error : SEE_OUTPUT;
  }

  @Override
  public long[] kept(long key, int round) {
    return checkpoints.agents(key, round).toLongArray();
  }

  @Override
  public void begin(RunTerms terms) {
    stop();
    session = null;
    try {
      AgentFactory factory = terms.factory().resolve(plugins);
      OwnAgents agents = new OwnAgents(terms, assigned, rows, checkpoints);
      KeptStates states =
          new KeptStates(
              terms, agents, peers.join(), checkpoints, rows.areOwn() && terms.ownRows());
      WorkerSession.Parts parts =
          new WorkerSession.Parts(
              terms, factory, agents, states, peers.join(), this::shareable, files.isEmpty());
      calls.offer(HeldStates.class, states);
      session =
          new WorkerSession(
              parts, terms.async().isPresent() ? new AsyncAgents(parts) : new RoundAgents(parts));
      say.accept("holding " + Words.count(agents.sorted().length, "agent"));
    } finally {
      assigned.clear();
    }
  }

  @Override
  public long meet(int version) {
    peers.join().await(() -> peers.join().version() >= version);
    WorkerSession run = session;
    return run == null ? 0 : run.time();
  }

  @Override
  public void start(int run, long time, int restarts) {
    Optional.ofNullable(session)
        .filter(own -> own.number() == run)
        .ifPresent(own -> own.start(requireNonNull(system), time, restarts));
  }

  void tick() {
    Optional.ofNullable(session).ifPresent(WorkerSession::tick);
  }

  void stop() {
    Optional.ofNullable(session).ifPresent(WorkerSession::stop);
  }
}
