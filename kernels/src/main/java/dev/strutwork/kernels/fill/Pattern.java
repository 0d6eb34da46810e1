package dev.strutwork.kernels.fill;

/** Struts that fill all of space, in units of one cell. */
public sealed interface Pattern permits UnitCell, Voronoi {}
