# Prints the features of a WCNF file, one name and value a line.
$1 == "c" || NF == 0 { next }
$1 == "p" { variables = $3; top = $5; next }
{
  clauses++
  literals += NF - 2
  if (top != "" && $1 >= top) hard++
  else weight += $1
}
END {
  print "variables", variables
  print "clauses_per_variable", clauses / variables
  print "clause_length", literals / clauses
  print "hard_share", hard / clauses
  print "mean_weight", (clauses > hard ? weight / (clauses - hard) : "?")
}
