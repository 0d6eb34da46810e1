package dev.strutwork.sdk.layer;

import dev.strutwork.sdk.LayerHandler;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.channels.WritableByteChannel;

/**
 * Writes one job's layers to a file as they come. Run the job with it as the handler, and then call
 * {@link #finish}. It is for one thread, and never closes its channel.
 */
public interface LayerWriter extends LayerHandler {
  /** A sheet with the layers side by side: a group for each, and a path for each polygon. */
  static LayerWriter svg(SeekableByteChannel channel) {
    return new SvgWriter(channel);
  }

  /** Common Layer Interface 2.0, as text. */
  static LayerWriter asciiCli(SeekableByteChannel channel) {
    return new CliWriter(channel, false);
  }

  /** Common Layer Interface 2.0, in its long binary form. */
  static LayerWriter binaryCli(SeekableByteChannel channel) {
    return new CliWriter(channel, true);
  }

  /**
   * A zip of one grey PNG for each layer, white where it is solid, and {@code manifest.json}. It
   * throws a {@link dev.strutwork.sdk.BadInputException} at a layer that does not fit the mask.
   */
  static LayerWriter masks(WritableByteChannel channel, MaskSettings settings) {
    return new MaskWriter(channel, settings);
  }

  /** Completes the file. */
  void finish() throws IOException;
}
