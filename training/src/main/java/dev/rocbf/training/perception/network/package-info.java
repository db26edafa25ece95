/** ResNet18 in DL4J: its layers, loss and optimiser, and the files that its weights travel in. */
@NullMarked
package dev.rocbf.training.perception.network;

import org.jspecify.annotations.NullMarked;
