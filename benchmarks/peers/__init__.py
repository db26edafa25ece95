"""Runs each JMH benchmark beside its peer on the same inputs, and checks that the two agree."""
