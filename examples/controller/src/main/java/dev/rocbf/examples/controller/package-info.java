/** A nominal controller of your own inside the agent. */
@NullMarked
package dev.rocbf.examples.controller;

import org.jspecify.annotations.NullMarked;
