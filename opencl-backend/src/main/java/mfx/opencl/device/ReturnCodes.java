package mfx.opencl.device;

import java.util.function.Function;
import mfx.api.PluginException;
import org.jocl.CL;

/**
 * Checks return codes by hand: JOCL's own switch for exceptions is global, and so belongs to the
 * application.
 */
final class ReturnCodes {
  private ReturnCodes() {}

  static void check(int code, String call) {
    if (code != CL.CL_SUCCESS) {
      boolean memory =
          code == CL.CL_MEM_OBJECT_ALLOCATION_FAILURE
              || code == CL.CL_OUT_OF_RESOURCES
              || code == CL.CL_OUT_OF_HOST_MEMORY;
      throw new PluginException(
          String.format(
              "OpenCL failed in %s with %s. %s, or use the backend cpu.",
              call,
              CL.stringFor_errorCode(code),
              memory ? "Lower mfx.opencl.memory or mfx.opencl.workgroup" : "Update the driver"));
    }
  }

  /** Runs a call that returns an object and puts its code in an array. */
  static <T> T create(String call, Function<int[], T> creation) {
    int[] code = new int[1];
    T created = creation.apply(code);
    check(code[0], call);
    return created;
  }
}
