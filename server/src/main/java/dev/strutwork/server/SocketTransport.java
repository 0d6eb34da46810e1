package dev.strutwork.server;

import io.grpc.ServerBuilder;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.protobuf.services.ProtoReflectionServiceV1;
import java.net.InetSocketAddress;

/** Netty and reflection, kept apart so that an in-process server never loads them. */
final class SocketTransport {
  private SocketTransport() {}

  @SuppressWarnings("deprecation") // Many stock tools know only v1alpha reflection.
  static ServerBuilder<?> at(InetSocketAddress address) {
    return NettyServerBuilder.forAddress(address)
        .addService(ProtoReflectionServiceV1.newInstance())
        .addService(io.grpc.protobuf.services.ProtoReflectionService.newInstance());
  }
}
