package dev.latentlens.families.pretrained;

/**
 * What a backbone makes of one picture.
 *
 * @param patches each patch's features, row by row
 */
record Features(float[] embedding, float[] patches) {}
