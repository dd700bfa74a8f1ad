package org.fenchel.simulator.internal.engine.cluster;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.SequenceWriter;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.jsontype.NamedType;
import com.fasterxml.jackson.dataformat.cbor.databind.CBORMapper;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Queue;
import java.util.function.Supplier;
import org.fenchel.agents.internal.algorithm.MixingWeights;
import org.fenchel.agents.internal.async.Staleness;
import org.fenchel.agents.internal.channel.Compression;
import org.fenchel.agents.internal.channel.MessageFormat;
import org.fenchel.agents.internal.channel.Stage;
import org.fenchel.agents.internal.host.Totals;
import org.fenchel.agents.internal.linalg.Rows;
import org.fenchel.agents.internal.problem.Constraint;
import org.fenchel.agents.internal.problem.DataLoss;
import org.fenchel.agents.internal.problem.LocalPart;
import org.fenchel.agents.internal.problem.Loss;
import org.fenchel.agents.internal.problem.LossType;
import org.fenchel.agents.internal.problem.RowLoss;
import org.fenchel.agents.internal.problem.ScalarLoss;
import org.fenchel.agents.internal.problem.SoftmaxLoss;
import org.fenchel.agents.internal.problem.Timeline;
import org.fenchel.simulator.internal.monitor.state.Question;
import org.fenchel.simulator.internal.network.Traffic;

/**
 * Messages as CBOR, which keeps every bit of a double. A message can name only the members of our
 * sealed types.
 */
final class ClusterMessageCodec {
  /** Messages are added to a batch until it has this many bytes. */
  private static final int BATCH_BYTES = 1 << 20;

  static final ObjectMapper MAPPER =
      mapper(
          ClusterMessage.class,
          Question.class,
          LocalPart.class,
          Timeline.class,
          LossType.class,
          Loss.class,
          DataLoss.class,
          Rows.class,
          ScalarLoss.class,
          Constraint.class,
          Compression.class,
          Stage.class,
          MessageFormat.class,
          MixingWeights.class);
  private static final ObjectWriter WRITER = MAPPER.writerFor(ClusterMessage.class);
  private static final ObjectReader READER = MAPPER.readerFor(ClusterMessage.class);

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.WRAPPER_OBJECT)
  private interface Tagged {}

  /** What makes up a {@link RowLoss}, which is no record. */
  @SuppressWarnings("unused") // Jackson reads only the annotations.
  private abstract static class RowLossFields {
    @JsonCreator
    RowLossFields(
        @JsonProperty("rows") Rows rows, @JsonProperty("scalarLoss") ScalarLoss scalarLoss) {}

    @JsonProperty
    abstract Rows rows();

    @JsonProperty
    abstract ScalarLoss scalarLoss();
  }

  /** The same for a {@link SoftmaxLoss}. */
  @SuppressWarnings("unused")
  private abstract static class SoftmaxFields {
    @JsonCreator
    SoftmaxFields(@JsonProperty("rows") Rows rows, @JsonProperty("type") LossType.Softmax type) {}

    @JsonProperty
    abstract Rows rows();

    @JsonProperty
    abstract LossType.Softmax type();
  }

  @JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.ANY)
  private interface ByFields {}

  private ClusterMessageCodec() {}

  private static void register(ObjectMapper mapper, Class<?> sealedType) {
    for (Class<?> member : sealedType.getPermittedSubclasses()) {
      if (member.isSealed()) {
        register(mapper, member);
      } else {
        mapper.registerSubtypes(new NamedType(member, member.getSimpleName()));
      }
    }
  }

  private static ObjectMapper mapper(Class<?>... sealedTypes) {
    ObjectMapper mapper =
        CBORMapper.builder()
            .addModule(new Jdk8Module())
            .visibility(PropertyAccessor.IS_GETTER, JsonAutoDetect.Visibility.NONE)
            .disable(
                SerializationFeature.FAIL_ON_EMPTY_BEANS,
                SerializationFeature.FLUSH_AFTER_WRITE_VALUE)
            .build();
    for (Class<?> type : sealedTypes) {
      mapper.addMixIn(type, Tagged.class);
      register(mapper, type);
    }
    mapper.addMixIn(Staleness.class, ByFields.class);
    mapper.addMixIn(RowLoss.class, RowLossFields.class);
    mapper.addMixIn(SoftmaxLoss.class, SoftmaxFields.class);
    // These are sent for every agent or round, and the names of their fields would outweigh their
    // numbers.
    for (Class<?> frequent :
        List.of(
            ClusterMessage.Mail.class,
            ClusterMessage.Packet.class,
            ClusterMessage.Reached.class,
            Traffic.class,
            Totals.class)) {
      mapper.configOverride(frequent).setFormat(JsonFormat.Value.forShape(JsonFormat.Shape.ARRAY));
    }
    return mapper;
  }

  /** Takes messages from the front of the queue for one batch. */
  static byte[] encode(Queue<Supplier<ClusterMessage>> messages) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (SequenceWriter out = WRITER.writeValues(bytes)) {
      while (!messages.isEmpty() && bytes.size() < BATCH_BYTES) {
        out.write(messages.remove().get());
      }
    }
    return bytes.toByteArray();
  }

  static List<ClusterMessage> decode(byte[] batch) throws IOException {
    try (MappingIterator<ClusterMessage> messages = READER.readValues(batch)) {
      return messages.readAll();
    }
  }
}
