package org.fenchel.simulator.internal.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes maps, lists, arrays and plain values as JSON. Databind would double the start-up
 * time.
 */
public final class Json {
  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();

  private Json() {}

  /** Indented JSON. An empty Optional and a number that is not finite become null. */
  public static String pretty(Object value) {
    return render(value, true);
  }

  public static String compact(Object value) {
    return render(value, false);
  }

  /** Maps, lists and plain values, with an empty Optional for null. */
  public static Object parse(String text) throws IOException {
    try (JsonParser json = FACTORY.createParser(text)) {
      json.nextToken();
      return read(json);
    }
  }

  /** The fields of a parsed object as text, in order. Anything else has none. */
  public static Map<String, String> texts(@Nullable Object parsed) {
    Map<String, String> texts = new LinkedHashMap<>();
    if (parsed instanceof Map<?, ?> fields) {
      fields.forEach((key, value) -> texts.put(String.valueOf(key), String.valueOf(value)));
    }
    return texts;
  }

  /** The numbers of a parsed list. Anything else has none. */
  public static double[] numbers(@Nullable Object parsed) {
    return parsed instanceof List<?> list
        ? list.stream()
            .filter(Number.class::isInstance)
            .mapToDouble(entry -> ((Number) entry).doubleValue())
            .toArray()
        : new double[0];
  }

  private static Object read(JsonParser json) throws IOException {
    JsonToken token = json.currentToken();
    if (token == JsonToken.START_OBJECT) {
      Map<String, Object> fields = new LinkedHashMap<>();
      for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
        json.nextToken();
        fields.put(name, read(json));
      }
      return fields;
    }
    if (token == JsonToken.START_ARRAY) {
      List<Object> entries = new ArrayList<>();
      while (json.nextToken() != JsonToken.END_ARRAY) {
        entries.add(read(json));
      }
      return entries;
    }
    if (token == null || token == JsonToken.VALUE_NULL) {
      return Optional.empty();
    }
    return token.isNumeric()
        ? json.getNumberValue()
        : token.isBoolean() ? json.getBooleanValue() : json.getText();
  }

  private static String render(Object value, boolean indented) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      if (indented) {
        json.setPrettyPrinter(
            new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")));
      }
      write(json, value);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return text + "\n";
  }

  private static void write(JsonGenerator json, @Nullable Object value) throws IOException {
    if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> field : map.entrySet()) {
        json.writeFieldName(field.getKey().toString());
        write(json, field.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof List<?> list) {
      json.writeStartArray();
      for (Object entry : list) {
        write(json, entry);
      }
      json.writeEndArray();
    } else if (value instanceof double[] numbers) {
      write(json, Arrays.stream(numbers).boxed().toList());
    } else if (value instanceof int[] numbers) {
      write(json, Arrays.stream(numbers).boxed().toList());
    } else if (value instanceof Optional<?> optional) {
      write(json, optional.orElse(null));
    } else if (value instanceof OptionalDouble optional) {
      write(json, optional.orElse(Double.NaN));
    } else {
      json.writeObject(value instanceof Double number && !Double.isFinite(number) ? null : value);
    }
  }
}
