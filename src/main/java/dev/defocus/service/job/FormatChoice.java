package dev.defocus.service.job;

import dev.defocus.codec.format.OutputFormat;
import java.util.List;

/**
 * The formats that a caller takes, before the input's is known.
 *
 * @param preferred those to answer with if they can hold the result, best first
 * @param same whether to answer as the input is stored, if we write its format
 * @param acceptable those that will do otherwise, best first; the input's usual answer is taken if
 *     it is among them
 * @param lossChosen whether the caller asked for a lossy result, and so needs no warning of that
 */
public record FormatChoice(
    List<OutputFormat> preferred, boolean same, List<OutputFormat> acceptable, boolean lossChosen) {
  public static FormatChoice among(List<OutputFormat> acceptable) {
    return new FormatChoice(List.of(), false, acceptable, false);
  }
}
