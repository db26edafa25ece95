package dev.rocbf.training.perception;

/**
 * One pass over the training frames.
 *
 * @param number from 1
 * @param loss the mean over its batches
 * @param validationErrorM the mean cross-track error on the validation frames after it
 */
record Epoch(int number, double loss, double validationErrorM) {}
