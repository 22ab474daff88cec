# The work of gstat-map.R by a Cholesky factor in SciPy, which calls OpenBLAS.
# Usage: python3 scipy-map.py POINTS GRID_SIDE   Prints seconds for the kriging alone.
import sys
import time

import numpy as np
from scipy.linalg import cholesky, solve_triangular
from scipy.spatial.distance import cdist

NUGGET, SILL, RANGE, CHUNK = 5, 30, 50, 2000

count, side = map(int, sys.argv[1:])
random = np.random.default_rng(1)
points, values = random.uniform(0, 1000, (count, 2)), random.normal(0, 6, count)
axis = np.linspace(0, 1000, side)
targets = np.stack(np.meshgrid(axis, axis), -1).reshape(-1, 2)


def covariance(a, b):
    distances = cdist(a, b)
    distances *= -1 / RANGE
    return SILL * np.exp(distances, out=distances)


start = time.perf_counter()
factor = cholesky(covariance(points, points) + NUGGET * np.eye(count), lower=True, check_finite=False)
ones, data = solve_triangular(factor, np.column_stack([np.ones(count), values]), lower=True).T
mean = ones @ data / (ones @ ones)
for first in range(0, len(targets), CHUNK):
    right = covariance(targets[first : first + CHUNK], points).T
    solved = solve_triangular(factor, right, lower=True, overwrite_b=True, check_finite=False)
    estimate = mean + (data - mean * ones) @ solved
    variance = SILL + NUGGET - np.einsum("ij,ij->j", solved, solved) + (1 - ones @ solved) ** 2 / (ones @ ones)
print(time.perf_counter() - start)
