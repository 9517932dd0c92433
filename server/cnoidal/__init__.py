"""Exact travelling-wave solutions of nonlinear PDEs."""
