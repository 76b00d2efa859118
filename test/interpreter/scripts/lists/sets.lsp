; Lists as sets.

(check (unique '(4 "4" 4.0 4L (4) (4.0) p p '4 '4 nil nil)) (4 "4" (4) p '4 nil))
(check (unique '(9007199254740993 9007199254740994 9007199254740993L)) (9007199254740993 9007199254740994))
(check (unique (list (quote ((n))) (fn (n)))) (((n)) (lambda (n))))
(check-error (unique 4) "list expected in function unique : 4")
(check (union '(5 4 5) '(6 4) '((7))) (5 4 6 (7)))
(check (union) ())
(check-error (union '(4) 5) "list expected in function union : 5")

(check (intersect '(6 4 5 4) '(4 6)) (6 4))
(check (intersect '(6 4 5 4) '(4 6) true) (6 4 4))
(check-error (intersect '(4) 5) "list expected in function intersect : 5")
(check (difference '(6 4 5 4) '(5)) (6 4))
(check (difference '(6 4 5 4) '(5) true) (6 4 4))
(check-error (difference '(4)) "list expected in function difference : nil")
(check (count '(4 (p) 4 z) '(4.0 (p) 4 5)) (2 1 0 0))
(check-error (count 4 '(4)) "list expected in function count : 4")
(check (intersect '(1 2 2)) (1 2))
