package dev.strutwork.sdk.input;

/**
 * Triangles as a file holds them: not welded, placed or scaled. The arrays are the caller's.
 *
 * @param label names a 3MF's object in a message; it is empty for other formats
 * @param positions x, y and z of each vertex, all finite
 * @param triangles three vertex numbers a triangle
 */
public record Mesh(String label, float[] positions, int[] triangles) {}
