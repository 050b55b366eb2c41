package mfx.dispatch;

import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import mfx.api.Plugins;
import mfx.api.Settings;
import org.jspecify.annotations.Nullable;

/** All that one call of an analysis works with, apart from the data. */
public record Context(
    Settings settings,
    Plugins plugins,
    @Nullable Executor executor,
    DoubleConsumer progress,
    BooleanSupplier cancelled) {}
