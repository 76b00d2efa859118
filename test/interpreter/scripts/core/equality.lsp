; Values of different types that count as equal, and when a comparison stops.

; A context equals the symbol of its name, so an object equals the list that it prints as.
(new Class 'A)
(check (list (= A 'A) (= 'A A) (!= A 'A) (= A 'A:A) (= A 'B) (< A 'B) (> 'B A)) (true true nil true nil true true))
(check (= (A 1 (A 2)) '(A 1 (A 2))) true)
(check (list (find 'A (list 1 A)) (find A '(1 A)) (member A '(x A)) (ref 'A (list (A 1)))) (1 1 (A) (0 0)))
(check (list (assoc A '((A 1))) (lookup 'A (list (A 2))) (case A (A 3) (true 4))) ((A 1) 2 3))
(check (list (unique (list A 'A)) (count '(A) (list A A)) (difference '(A b) (list A))) ((A) (2) (b)))
(check (list (match '(A ?) (A 1)) (replace 'A (list A 1))) ((1) (1)))
(check (sort (list 'b 'B A "s")) ("s" A B b))

; In a quoted list, nil and true are symbols that count as the values.
(check (map symbol? '(nil true)) (true true))
(check (map symbol? (list nil true (= 1 1))) (nil nil nil))
(check (list (filter symbol? '(a nil 1)) (map length '(nil true)) (term 'nil)) ((a nil) (3 4) "nil"))
(check (map nil? '(nil true)) (true nil))
(check (list (map true? '(nil true)) (map not '(nil true)) (map null? '(nil true))) ((nil true) (true nil) (true nil)))
(check (list (= 'nil nil) (= true 'true) (= 'nil 'true) (!= nil 'nil) (= '(nil) (list nil))) (true true nil nil true))
(set 'no 'nil 'yes 'true)
(check (list (if no 1 2) (when no 1) (unless no 1) (or no 3) (cond (no 1) (yes 2)) (while no 1) (nil? no) (= no nil)) (2 nil 1 3 2 nil true true))
(check (list (case no (nil 1) (true 2)) (case nil (nil 1) (true 2)) (case 5 (nil 1) (true 2))) (1 1 2))
(check (sort '(a true 1 nil "s")) (nil true 1 "s" a))
(check (list (unique (list nil no true yes)) (find nil '(1 nil)) (lookup nil '((nil 1))) (replace nil '(1 nil))) ((nil true) 1 1 (1)))
(check (list (let (x no) (push 1 x)) (let (x no) (inc x)) (let (x no) (++ x)) (let (x no) (extend x "a"))) ((1) 1 1 "a"))
(check (list (collect no 3) (apply + no) (apply + nil) (find 1 '(1) (fn (a b) no))) (() 0 0 nil))
(new Tree 'Words)
(check (begin (Words "a" 1) (Words "a" no) (Words)) ())
(define-macro (written-as-symbol? form) (symbol? form))
(check (written-as-symbol? nil) true)
(check-error (let (nil 1) 2) "symbol is protected in function let : nil")
(check-error (set 'nil 1) "symbol is protected in function set : nil")

(define (dynamic holder) (list (symbol? 'holder:name) (atom? 'holder:name) (length 'holder:name)))
(check (dynamic MAIN) (nil true 4))
(check (list (< '(3) (array 1 '(1))) (< (array 1 '(1)) '(3))) (true nil))

; A comparison stops at the first pair that fails, and a built-in ignores what it does not take.
(set 'x 0)
(check (list (= 1 2 (set 'x 5)) (< 2 1 (set 'x 5)) (!= 1 1 (set 'x 5)) x) (nil nil nil 0))
(check (list (< 1 2 (set 'x 5) 1 (set 'x 6)) x) (nil 5))
(check (list (<= 1 1 (+ 1 1) 2) (> 3 2 (- x 4))) (true true))
(check (list (first '(1) (++ x)) (not 1 (++ x)) (cons 1 2 (++ x)) (abs -1 (++ x)) (reverse '(1 2) (++ x)) x) (1 nil (1 2) 1 (2 1) 5))
