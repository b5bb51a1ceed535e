package io.lcdtap.internal.live.device;

import org.jspecify.annotations.Nullable;

/** Makes the displays that can be played. Found through {@link java.util.ServiceLoader}. */
public interface DeviceMaker {
    /** One that has just been switched on; null if it has none for that dialect. */
    @Nullable
    Device newDevice(String dialect, Device.Board board);
}
