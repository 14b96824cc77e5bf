"""Reads K shards of data, and writes ISA-L's M shards of parity: isal.py K M"""

import sys
from ctypes import CDLL, addressof, c_void_p, create_string_buffer

isal, (k, m), data = CDLL("libisal.so.2"), map(int, sys.argv[1:]), sys.stdin.buffer.read()
size = len(data) // k
shards, matrix, tables = create_string_buffer(data, (k + m) * size), create_string_buffer((k + m) * k), create_string_buffer(32 * k * m)
pointers = [addressof(shards) + i * size for i in range(k + m)]
isal.gf_gen_cauchy1_matrix(matrix, k + m, k)
isal.ec_init_tables(k, m, matrix.raw[k * k :], tables)
isal.ec_encode_data(size, k, m, tables, (c_void_p * k)(*pointers[:k]), (c_void_p * m)(*pointers[k:]))
sys.stdout.buffer.write(shards.raw[k * size :])
