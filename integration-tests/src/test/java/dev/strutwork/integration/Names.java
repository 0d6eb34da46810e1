package dev.strutwork.integration;

import io.grpc.EquivalentAddressGroup;
import io.grpc.NameResolver;
import io.grpc.NameResolverProvider;
import io.grpc.NameResolverRegistry;
import io.grpc.Status;
import io.grpc.StatusOr;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * Stands in for DNS in this JVM, for names that end in {@code .test}. Each stands for some ports of
 * the loopback address. Like DNS, it tells of a change only when it is asked.
 */
final class Names extends NameResolverProvider {
  private static final String SCHEME = "dns";
  private static final Map<String, List<EquivalentAddressGroup>> TABLE = new ConcurrentHashMap<>();
  private static final NameResolverProvider USUAL =
      NameResolverRegistry.getDefaultRegistry().getProviderForScheme(SCHEME);

  static {
    NameResolverRegistry.getDefaultRegistry().register(new Names());
  }

  private Names() {}

  /** Makes a name stand for these ports, or with none be unknown. Gives an address that uses it. */
  static String point(String name, int... ports) {
    TABLE.put(
        name + ":1",
        IntStream.of(ports)
            .mapToObj(
                port ->
                    new EquivalentAddressGroup(
                        new InetSocketAddress(InetAddress.getLoopbackAddress(), port)))
            .toList());
    return name + ":1";
  }

  @Override
  public NameResolver newNameResolver(URI target, NameResolver.Args args) {
    String address = target.getPath().substring(1);
    if (!address.contains(".test:")) {
      return USUAL.newNameResolver(target, args);
    }
    return new NameResolver() {
      private Listener2 listener;

      @Override
      public String getServiceAuthority() {
        return address;
      }

      @Override
      public void start(Listener2 given) {
        listener = given;
        refresh();
      }

      @Override
      public void refresh() {
        List<EquivalentAddressGroup> found = TABLE.getOrDefault(address, List.of());
        listener.onResult(
            ResolutionResult.newBuilder()
                .setAddressesOrError(
                    found.isEmpty()
                        ? StatusOr.fromStatus(Status.UNAVAILABLE.withDescription("no " + address))
                        : StatusOr.fromValue(found))
                .build());
      }

      @Override
      public void shutdown() {}
    };
  }

  @Override
  public String getDefaultScheme() {
    return SCHEME;
  }

  @Override
  protected boolean isAvailable() {
    return true;
  }

  @Override
  protected int priority() {
    return 6;
  }
}
