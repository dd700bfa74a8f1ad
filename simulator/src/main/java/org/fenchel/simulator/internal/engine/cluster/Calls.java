package org.fenchel.simulator.internal.engine.cluster;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Lets the coordinator call a worker through a plain interface. The interfaces thus list all that a
 * worker can be asked, and all that it answers.
 */
public final class Calls {
  /** Takes a method's name and arguments to the worker, and waits for the result. */
  interface Transport {
    byte[] call(String method, byte[] arguments);
  }

  private record Target(Object service, java.lang.reflect.Method method) {}

  private static final ObjectMapper MAPPER = ClusterMessageCodec.MAPPER;

  private final Map<String, Target> targets = new HashMap<>();

  /** On a worker: offers the methods of one interface, and no others of its class. */
  public <T> Calls offer(Class<T> contract, T service) {
    Stream.of(contract.getMethods())
        .forEach(method -> targets.put(nameOf(method), new Target(service, method)));
    return this;
  }

  private static String nameOf(java.lang.reflect.Method method) {
    return method.getDeclaringClass().getSimpleName() + "." + method.getName();
  }

  static <T> T proxy(Class<T> contract, Transport transport) {
    return contract.cast(
        Proxy.newProxyInstance(
            contract.getClassLoader(),
            new Class<?>[] {contract},
            (self, method, arguments) -> {
              byte[][] parts = new byte[method.getParameterCount()][];
              for (int k = 0; k < parts.length; k++) {
                parts[k] = encode(method.getGenericParameterTypes()[k], arguments[k]);
              }
              byte[] result = transport.call(nameOf(method), MAPPER.writeValueAsBytes(parts));
              return result.length == 0 ? null : decode(method.getGenericReturnType(), result);
            }));
  }

  /** Throws whatever the method does. */
  public byte[] answer(ClusterMessage.Call call) throws Throwable {
    Target target = requireNonNull(targets.get(call.method()));
    byte[][] parts = MAPPER.readValue(call.arguments(), byte[][].class);
    Object[] arguments = new Object[parts.length];
    for (int k = 0; k < parts.length; k++) {
      arguments[k] = decode(target.method.getGenericParameterTypes()[k], parts[k]);
    }
    try {
      Object result = target.method.invoke(target.service, arguments);
      return result == null ? new byte[0] : encode(target.method.getGenericReturnType(), result);
    } catch (InvocationTargetException failure) {
      throw requireNonNull(failure.getCause());
    }
  }

  private static byte[] encode(java.lang.reflect.Type type, Object value) throws IOException {
    return MAPPER.writerFor(MAPPER.constructType(type)).writeValueAsBytes(value);
  }

  private static Object decode(java.lang.reflect.Type type, byte[] bytes) throws IOException {
    return MAPPER.readValue(bytes, MAPPER.constructType(type));
  }
}
