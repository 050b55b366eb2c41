package mfx.backends;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import mfx.api.BoxLayout;
import mfx.api.InvalidInputException;
import mfx.api.Message;
import mfx.api.PluginException;
import mfx.api.Plugins;
import mfx.api.Settings;
import mfx.api.Split;
import mfx.api.Warning;
import mfx.discovery.LibraryLog;
import mfx.discovery.PluginCalls;
import mfx.moments.MomentTable;
import mfx.plan.Plan;
import mfx.portable.PortableSeries;
import mfx.spi.Backend;
import mfx.spi.Feature;

/**
 * Gets the moments of some series and pairs at every stage of a plan: from a backend, and from
 * portable code where that declines.
 */
public final class Dispatch {

  /**
   * What a run gave, beside the pairs' moments.
   *
   * @param devices for each stage, what ran it
   * @param series the moments of each series with itself
   */
  public record Outcome(String backend, String[] devices, List<MomentTable> series) {}

  private Dispatch() {}

  /** Runs the work. Under {@code auto}, another backend takes over from one that fails. */
  static Outcome run(AnalysisCall call, Work work) {
    Plan plan = work.plan();
    Set<Feature> needs = needs(call.settings, work);
    // A device starts up only once, so the backend is chosen for the size of the whole call, and
    // not of this job alone.
    long size =
        (long)
            ((double) work.series().get(0).length()
                * plan.stageCount()
                * Math.max(work.pairs().size(), (work.series().size() + 1) / 2)
                / (work.share() > 0 ? work.share() : 1)
                * call.settings.repeats());
    Supplier<Plugins.Installed<Backend>> choice =
        () ->
            BackendChoice.choose(
                call.plugins, call.settings, size, needs, call.failedBackends.keySet());
    Plugins.Installed<Backend> backend = choice.get();
    while (true) {
      try {
        return attempt(call, work, needs, backend);
      } catch (PluginException | InvalidInputException failure) {
        RuntimeException other = call.otherFault;
        if (other != null || !call.settings.backend().equals("auto")) {
          throw other != null ? other : failure;
        }
        Message message =
            Message.format(
                "The backend %s failed, so another one finished the job. %s",
                backend.name(),
                failure instanceof InvalidInputException input
                    ? input.content()
                    : failure.getMessage());
        call.failedBackends.put(backend.name(), new Warning("backend-failed", message));
        try {
          backend = choice.get();
        } catch (PluginException none) {
          throw failure;
        }
        LibraryLog.warnOnce(message.toString());
      }
    }
  }

  private static Set<Feature> needs(Settings settings, Work work) {
    Set<Feature> needs = EnumSet.noneOf(Feature.class);
    if (settings.boxes() != BoxLayout.BOTH) {
      needs.add(
          settings.boxes() == BoxLayout.FRONT ? Feature.FRONT_BOXES : Feature.OVERLAPPING_BOXES);
    }
    if (!work.controls().isEmpty()) {
      needs.add(Feature.CONTROLS);
    }
    if (settings.split() != Split.NONE) {
      needs.add(Feature.SPLIT);
    }
    if (work.plan().field()) {
      needs.add(Feature.FIELDS);
    }
    return Collections.unmodifiableSet(needs);
  }

  private static Outcome attempt(
      AnalysisCall call, Work work, Set<Feature> needs, Plugins.Installed<Backend> backend) {
    Plan plan = work.plan();
    boolean takes = BackendChoice.takes(backend, needs);
    List<Integer> taken = new ArrayList<>();
    List<Integer> left = new ArrayList<>();
    for (int i = 0; i < plan.stageCount(); i++) {
      (takes && plan.suitsBackends(i) ? taken : left).add(i);
    }
    Receiver receiver = new Receiver(call, work, needs, PluginCalls.describe(backend));
    if (!taken.isEmpty()) {
      Supplier<String> run =
          () ->
              plan.field()
                  ? backend
                      .plugin()
                      .runFields(
                          receiver.job(taken, i -> plan.fieldTrends().get(i).stage().orElseThrow()))
                  : backend.plugin().run(receiver.job(taken, plan.stages()::get));
      receiver.complete(taken, PluginCalls.blame(backend, () -> requireNonNull(run.get())));
    }
    if (!left.isEmpty()) {
      LibraryLog.debug(
          () ->
              String.format(
                  "%s scales run on portable code, since %s does not take them.",
                  left.size(), backend.name()));
      if (plan.field()) {
        call.plugins.fieldExtension().run(receiver.job(left, plan.fieldTrends()::get));
      } else {
        PortableSeries.run(receiver.job(left, plan.stages()::get));
      }
      receiver.complete(left, PortableSeries.LABEL);
    }
    return new Outcome(backend.name(), receiver.devices, receiver.own);
  }
}
