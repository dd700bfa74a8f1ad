package org.fenchel.agents.internal.algorithm;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.fenchel.agents.internal.linalg.SymmetricMatrix;
import org.fenchel.agents.internal.state.StateCodec;
import org.fenchel.agents.internal.state.Stateful;

/**
 * One end's copy of a link's matrix P = scale · (S_i + S_j)/2, where S is an end's curvature. Both
 * ends offer their S for the next version, and each moves on once it has both, so they have the
 * same P but for the time that an offer is under way.
 */
final class LinkPenalty implements Stateful {
  /** The sender's version, and that of its offer. */
  static final int HEADER = 2;

  /** The factor by which the exchanges grow from one version to the next. */
  private static final double GROWTH = 1.4;

  /** After this many exchanges P is fixed, as the proof of convergence needs. */
  private static final int LAST_OFFER = 65_536;

  private static final double[] NONE = {};

  private final double scale;
  private final boolean lower;
  private final IntFunction<SymmetricMatrix> curvature;
  private SymmetricMatrix matrix;

  private int version;
  private int exchanges;
  private int nextOffer;
  private boolean confirmed = true;

  /** This end's newest S, kept until the other end is known to have it. */
  private double[] offer = NONE;

  private int offeredVersion;
  private boolean sending;

  /**
   * Until the first version, this end's {@code first} curvature stands for both.
   *
   * @param lower whether this end has the lower number, which fixes the order of sums
   * @param curvature gives this end's S after a number of exchanges
   */
  LinkPenalty(
      double scale, boolean lower, SymmetricMatrix first, IntFunction<SymmetricMatrix> curvature) {
    this.scale = scale;
    this.lower = lower;
    this.curvature = curvature;
    matrix = first.combine(scale, first.with(new double[first.commonLength()]), 0);
  }

  SymmetricMatrix matrix() {
    return matrix;
  }

  /** P over the mean of the two curvatures. */
  double scale() {
    return scale;
  }

  int exchanges() {
    return exchanges;
  }

  int version() {
    return version;
  }

  /** Offers new curvatures as often as at the start. */
  void renew() {
    exchanges = 0;
    nextOffer = 0;
  }

  /** A message with this much room for the agent's own numbers, between header and offer. */
  double[] message(int room) {
    if (confirmed
        && offeredVersion == version
        && exchanges >= nextOffer
        && nextOffer <= LAST_OFFER) {
      makeOffer();
    }
    double[] message = new double[HEADER + room + (sending ? offer.length : 0)];
    message[0] = version;
    message[1] = offeredVersion;

    System.arraycopy(offer, 0, message, HEADER + room, message.length - HEADER - room);
    return message;
  }

  private void makeOffer() {
    offer = curvature.apply(exchanges).values();
    offeredVersion++;
    nextOffer = (int) Math.ceil(GROWTH * exchanges);
    sending = true;
  }

  void hear(double[] message, int room) {
    exchanges++;
    if (message[1] > version && message.length > HEADER + room) {
      // If this end's offer is out already, it is not repeated unless the other end lacks it later.
      sending = false;
      if (offeredVersion == version) {
        makeOffer();
      }
      SymmetricMatrix own = matrix.with(offer);
      SymmetricMatrix other =
          matrix.with(Arrays.copyOfRange(message, HEADER + room, message.length));

      matrix =
          lower
              ? own.combine(scale / 2, other, scale / 2)
              : other.combine(scale / 2, own, scale / 2);
      version++;
    } else {
      sending = message[0] < offeredVersion;
    }
    confirmed = message[0] >= offeredVersion && version == offeredVersion;
    offer = confirmed ? NONE : offer;
  }

  @Override
  public void exchange(StateCodec codec) {
    matrix = matrix.with(codec.array(matrix.values()));

    version = codec.whole(version);
    exchanges = codec.whole(exchanges);
    nextOffer = codec.whole(nextOffer);
    confirmed = codec.flag(confirmed);
    offer = codec.array(offer);

    offeredVersion = codec.whole(offeredVersion);
    sending = codec.flag(sending);
  }
}
