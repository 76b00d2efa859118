; Association lists.

(check (assoc 4 '(4 (4.0 p) (4 q))) (4 p))
(check (assoc 'z '((p 4))) nil)
(check (assoc '(p q) '((p (r 4) (q 5)))) (q 5))
(check (assoc '((p q)) '(((p q) 4))) ((p q) 4))
(check (let (l '((p (q 4)))) (push 5 (assoc '(p q) l) -1) l) ((p (q 4 5))))
(check-error (assoc 'p 4) "list expected in function assoc : 4")
(check-error (let (l '()) (setf (assoc 'p l) 1)) "no reference found : nil")

(check (lookup 'p '((p 4 5))) 5)
(check (lookup 'p '((p 4 5)) 1) 4)
(check (lookup 'p '((p 4 5)) 9) 5)
(check (lookup '(p q) '((p (q 4)))) 4)
(check (lookup 'z '((p 4)) 1 "none") "none")
(check (lookup 'p '((p 4)) 1 (throw-error "evaluated")) 4)
(check (let (l '((p 4))) (++ (lookup 'p l)) l) ((p 5)))
(check-error (lookup 'p '((p 4)) -9) "invalid list index in function lookup")
(check-error (lookup 'p 4) "list expected in function lookup : 4")
(check-error (lookup 'p '((p)) nil) "value expected in function lookup : nil")

(check (let (l '((p 4) (q (r 5)))) (list (pop-assoc 'p l) (pop-assoc '(q r) l) (pop-assoc 'z l) l)) ((p 4) (r 5) nil ((q))))
(check-error (pop-assoc 'p 4) "list expected in function pop-assoc : 4")
(check (let (l '((p 1))) (list (setf (lookup 'q l) 2) (inc (lookup 'q l)) (setf (lookup 'q l -1 0) 5) l)) (2 1 5 ((p 1))))
