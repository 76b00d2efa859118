; Association lists: lookup, updates in place, and sorting with a function.
(setq people (map (fn (i) (list (list 'id i) (list 'age (% (* i 37) 90)) (list 'score (% (* i 7919) 10007)))) (sequence 1 20000)))
(setq by-age (map (fn (age) (list age 0)) (sequence 0 89)))
(dotimes (round-number 60)
  (dolist (person people) (++ (lookup (lookup 'age person) by-age) (lookup 'score person))))
(sort people (fn (a b) (<= (lookup 'score a) (lookup 'score b))))
(println (by-age 45) " " (lookup 'score (people 10000)))
(exit)
