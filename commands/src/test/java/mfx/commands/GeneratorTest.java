package mfx.commands;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import mfx.simulation.FractionalSurface;
import org.junit.jupiter.api.Test;

/** The command that generates data. */
class GeneratorTest {
  private final List<String> told = new ArrayList<>();

  private Data generate(String line) {
    Args args = new Args(List.of(("generate " + line).split(" ")), Generator.FLAGS, Map.of());
    return Generator.run(args, message -> told.add(message.text(FlagWording.MFX)));
  }

  @Test
  void aSurfaceHasTheSideTheExponentAndTheSeedThatWereGiven() {
    Data made = generate("surface --hurst 0.7 --length 12 --seed 5");
    assertTrue(made.isField());
    assertArrayEquals(new int[] {12, 12}, made.shape());
    assertArrayEquals(FractionalSurface.of(0.7).sample(12, 12, 5).cells(), made.values().get(0));
    assertEquals(List.of("Theory, with --transform diff: H = 0.7000 along every axis."), told);
  }

  @Test
  void aSurfaceRefusesWhatItCannotUse() {
    for (String option : List.of("--hurst 1", "--length 5000", "--rho 0.5")) {
      assertThrows(InvalidInputException.class, () -> generate("surface " + option), option);
    }
  }
}
