/**
 * Results as they are saved. Each record is an object of the JSON format and each component a key,
 * so renaming one breaks users' files. Text, CSV and reports are all drawn from these.
 */
@NullMarked
package mfx.cli.document;

import org.jspecify.annotations.NullMarked;
