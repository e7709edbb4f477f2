package dev.latentlens.training.method;

import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;

/**
 * A thorough validation at fixed steps and at the last, by which the best checkpoint is chosen.
 *
 * @param measure gives the figures after a number of steps
 * @param merit says how good those are; higher is better
 * @param slack how far below the record a later checkpoint may be and still be chosen
 * @param from the first step at which one may be chosen
 * @param patience how many reviews in a row may choose none before training stops; 0 is any number
 */
public record Review(
    int every,
    IntFunction<Map<String, Double>> measure,
    ToDoubleFunction<Map<String, Double>> merit,
    double slack,
    int from,
    int patience) {}
