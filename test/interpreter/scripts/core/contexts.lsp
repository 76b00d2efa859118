(context 'Shop)
(define (where) (context))
(set 'stock '(stock price))
(context MAIN)
(set 'word "a")

(check (list (context) (Shop:where) Shop:stock) (MAIN Shop (Shop:stock Shop:price)))
(check (list (context Shop "price" 4) (context 'Shop 'price) (context Shop "absent")) (4 4 nil))
(check-error (context word) "symbol or context expected in function context : word")
(check-error (context 'first) "symbol is protected in function context : first")
(check-error (set 'Shop 1) "symbol is protected in function set : Shop")
(check (list (symbols Shop) (symbols 'Class) (true? (find 'word (symbols)))) ((Shop:price Shop:stock Shop:where) (Class:Class) true))
(check-error (symbols 1) "context expected in function symbols : 1")
(check (list (term (sym "a b")) (symbol? (sym 1.5)) (sym 'price Shop) (sym "new-one" 'Made) (sym "absent" Shop nil)) ("a b" true Shop:price Made:new-one nil))
(check (list (sym 'price Shop nil) (sym 'unheard Shop nil) (sym 7 Shop nil) (term (sym 7 Shop true))) (Shop:price nil nil "7"))
(check-error (sym '(1)) "number or string expected in function sym : '(1)")
(check (list (term 'Shop:price) (term Shop) (prefix 'Shop:price) (prefix '+)) ("price" "Shop" Shop MAIN))
(check-error (term 1) "symbol or context expected in function term : 1")
(check-error (prefix 1) "symbol expected in function prefix : 1")
(check (map legal? '("a" "a b" "1a" "" "a:b" "[a b]" "+" "-1" "#a")) (true nil nil nil nil true true nil nil))
(check-error (legal? 1) "string expected in function legal? : 1")

; A variable can hold a context.
(define (price-in place) (++ place:price))
(check (price-in Shop) 5)
(catch (price-in 1) 'outcome)
(check (0 21 outcome) "ERR: context expected")

; The default functor.
(set 'Queue:Queue '(1 2))
(define (add-to queue) (push 0 queue))
(check (begin (add-to Queue) (list (Queue 0) (1 Queue) (length Queue) (default Queue))) (0 (1 2) 3 (0 1 2)))
(check (begin (setf (default Queue) "ab") (Queue 1)) "b")
(check-error (default 1) "context expected in function default : 1")

; Dictionaries.
(new Tree 'Ages)
(check (list (Ages "ann" 3) (Ages 7 '(x)) (Ages "ann") (Ages "bob") (Ages "ann" (+ $it 1))) (3 (x) 3 nil 4))
(check (begin (push 'y (Ages 7)) (Ages '(("cy" 1))) (Ages "ann" nil) (Ages)) (("7" (y x)) ("cy" 1)))

(set 'Branch:price 9)
(check (list (new Shop Branch) Branch:price (eval-string "(Branch:where)")) (Branch 9 Branch))
(check Branch:stock (Branch:stock Branch:price))
(check (begin (new Shop 'Branch true) Branch:price) 5)
(check (eval-string "(new MAIN:Shop) price" 'Annex) 5)
(check-error (new Shop) "target cannot be MAIN in function new")
(check (list (def-new 'Shop:stock 'Stall:goods) Stall:goods) (Stall:goods (Stall:stock Stall:price)))
(check (eval-string "(def-new 'Shop:price)" 'Cart) Cart:price)
(check-error (def-new 'Shop:price) "target cannot be MAIN in function def-new")

(set 'doomed 1 'holder '(doomed spared Branch:price))
(check (list (delete (sym "spared") true) (delete (sym "doomed")) (delete 'first) (delete (sym "unused") nil)) (nil true nil true))
(check (list (delete 'Branch) holder Branch) (true (nil spared nil) nil))
(check-error (delete 1) "symbol expected in function delete : 1")

; Objects.
(new Class 'Counter)
(define (Counter:add by) (++ (self 1) by) (self))
(define (Counter:total) (self 1))
(define (Counter:add-own) (:add (self) (:total (self))))
(set 'one (Counter 1) 'many (list one one))
(check (list (:add one 2) (:add-own one) one (self)) ((Counter 3) (Counter 6) (Counter 6) nil))
(check (begin (:add (many 1) 4) (map (curry : total) many)) (1 5))
(check-error (:total 1) "list expected in function : : 1")
(check-error (:total '(1)) "context expected in function : : 1")
(check-error (:absent one) "invalid function in function : : absent")
(define (Counter:beyond) (self 5))
(check (begin (catch (:beyond one) 'outcome) (0 23 outcome)) "ERR: invalid list index")

; A key that was found once is gone after it is removed, in either way, and can be set again.
(define Stock:Stock)
(check (list (Stock "a" 1) (Stock "a") (Stock "a" nil) (Stock "a") (Stock "a" 2) (Stock)) (1 1 nil nil 2 (("a" 2))))
(check (list (Stock "a") (delete (sym "_a" Stock)) (Stock "a")) (2 true nil))

; A context stands for its default functor.
(set 'Count:Count 5 'Digits:Digits "12" 'Items:Items '(a Item) 'Item 3)
(check (list (int Count) (float Count) (int Digits) (get-char Digits) (get-string Digits)) (5 5 12 49 "12"))
(check (list (array 3 Items) (match '(a ?) Items) (match Items '(a Item)) (expand Items 'Item)) ((a Item a) (Item) () (a 3)))
