package dev.strutwork.kernels.gwo;

/** The best position that a search found, and the iterations that it took. */
public record Prey(float[] position, int iterations) {}
