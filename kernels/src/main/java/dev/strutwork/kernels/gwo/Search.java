package dev.strutwork.kernels.gwo;

/**
 * One run of the optimiser.
 *
 * @param key of its random numbers
 */
public record Search(Problem problem, Hunt hunt, long key) {}
