package mfx.api;

import java.util.List;

/**
 * What one method found in one window of a field. For a pair, the exponents are those of xy. Every
 * figure is NaN if the window is constant.
 *
 * @param start the index of the window's first cell on each axis, counted from 0
 * @param h h(q) for each order. The array is shared, and must not be changed.
 * @param hurst h(2), whether or not 2 is among the orders
 * @param width the width of the spectrum
 * @param rho the mean of ρ over the fit range, at q = 2 or else at the nearest order; NaN for one
 *     field, or if that order is not above zero
 */
public record FieldWindow(
    List<Integer> start, double[] h, double hurst, double width, double rho) {}
