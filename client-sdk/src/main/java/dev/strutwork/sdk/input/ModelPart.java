package dev.strutwork.sdk.input;

import java.util.List;
import java.util.Map;

/**
 * One model part of a 3MF.
 *
 * @param unit in millimetres
 * @param objects by id
 */
record ModelPart(
    double unit,
    Map<Integer, ModelObject> objects,
    List<ModelObject.Reference> build,
    List<String> warnings) {}
