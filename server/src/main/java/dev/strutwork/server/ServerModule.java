package dev.strutwork.server;

import com.google.inject.AbstractModule;

/** Wires one server. */
final class ServerModule extends AbstractModule {
  private final ServerSettings settings;

  ServerModule(ServerSettings settings) {
    this.settings = settings;
  }

  @Override
  protected void configure() {
    binder().requireAtInjectOnConstructors();
    bind(ServerSettings.class).toInstance(settings);
  }
}
