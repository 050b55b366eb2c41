package mfx.opencl.device;

import org.jocl.cl_device_id;

/**
 * What a device says about itself.
 *
 * @param type gpu, cpu or accelerator
 * @param problem why it cannot be used, or empty
 * @param memory the bytes that a job may take, in one buffer if need be
 */
record Device(
    int index,
    cl_device_id id,
    String name,
    String type,
    String problem,
    long memory,
    long localMemory,
    int maxGroupSize) {
  boolean usable() {
    return problem.isEmpty();
  }

  String label() {
    return name + " (" + type + " device)";
  }

  String listing() {
    return index + ": " + label() + (usable() ? "" : ", unusable: " + problem);
  }

  static String problem(boolean doublePrecision, boolean available, String languageVersion) {
    if (!doublePrecision) {
      return "it has no double precision";
    }
    if (languageVersion.startsWith("OpenCL C 1.0") || languageVersion.startsWith("OpenCL C 1.1")) {
      return "it has " + languageVersion + ", and 1.2 is needed";
    }
    return available ? "" : "it is offline or has no compiler";
  }
}
