package mfx.commands;

import java.util.function.Function;
import mfx.api.Advice;
import mfx.text.Words;

/** Spells advice as a command line takes it, such as {@code --date-order dmy}. */
public record FlagWording(String program) implements Function<Advice, String> {
  public static final FlagWording MFX = new FlagWording("mfx");

  @Override
  public String apply(Advice advice) {
    String value = advice.value();
    return switch (advice.kind()) {
      case JVM_FLAG -> "MFX_JAVA_OPTS=" + advice.name();
      case COMMAND -> (program + " " + advice.name() + " " + value).strip();
      case OPTION ->
          "--"
              + advice.name()
              + (value.isEmpty() || (value.equals("true") && Commands.isSwitch(advice.name()))
                  ? ""
                  : (value.startsWith("-") ? "=" : " ") + Words.forShell(value));
    };
  }
}
