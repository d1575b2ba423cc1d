#!/bin/sh
# generate.sh FOLDER [COUNT]: writes COUNT small MaxSAT instances of each of two families.
set -e
folder=${1:?usage: generate.sh FOLDER [COUNT]}
mkdir -p "$folder"
awk -v folder="$folder" -v count="${2:-10}" '
  # Park and Miller: unlike rand(), it gives the same numbers in every awk.
  function upto(n) { state = (state * 16807) % 2147483647; return 1 + state % n }
  function sign() { return upto(2) == 1 ? -1 : 1 }

  # Few variables and many weighted clauses, of which many stay false.
  function dense(file, variables, clauses,    i, first) {
    print "p wcnf", variables, clauses, 1000000 > file
    for (i = 0; i < clauses; i++) {
      first = upto(variables)
      print upto(1000), sign() * first, sign() * (1 + (first + upto(variables - 1) - 1) % variables), 0 > file
    }
    close(file)
  }

  # The smallest vertex cover of a large, sparse graph.
  function cover(file, vertices, edges,    i, first) {
    print "p wcnf", vertices, vertices + edges, 1000000 > file
    for (i = 1; i <= vertices; i++) print 1, -i, 0 > file
    for (i = 0; i < edges; i++) {
      first = upto(vertices)
      print 1000000, first, 1 + (first + upto(vertices - 1) - 1) % vertices, 0 > file
    }
    close(file)
  }

  BEGIN {
    state = 12345
    for (n = 1; n <= count; n++) {
      dense(folder "/dense-" n ".wcnf", 12 + upto(4), 300 + upto(100))
      cover(folder "/cover-" n ".wcnf", 300 + upto(100), 300 + upto(100))
    }
  }'
