; units.lsp - Lengths and temperatures in other units.
;
; Most of these functions exist only once the file has run: a macro and a loop
; make them. The 'doc' and 'def' forms need nlisp; all else runs in newLISP too.

(context 'Units)

;----- Lengths -----

(dolist (unit '(("inches" 0.0254) ("feet" 0.3048) ("miles" 1609.344)))
  (letex (ratio (unit 1))
    (set (sym (string (unit 0) "->metres") Units)
         (fn (distance)
           "Converts <distance> to metres."
           (mul distance ratio)))))

;----- Temperatures -----

(constant 'absolute-zero -273.15) ; The lowest temperature, in degrees Celsius.

(define-macro (defscale name about ratio offset)
  "Defines <name> to multiply its argument by <ratio> and add <offset>. <about> is its docstring."
  (set name (expand (fn (degrees) about (add (mul degrees ratio) offset)) 'about 'ratio 'offset)))

(defscale fahrenheit
  "Converts from Celsius to Fahrenheit.

       (Units:fahrenheit 100) => 212"
  1.8 32)

(defscale kelvin "Converts from Celsius to kelvins." 1 273.15)

;----- Showing -----

(def (label "Writes a quantity for people to read."
       amount "The number."
       unit "The symbol of its unit.")
  {It has at most four significant digits.

       (Units:label (Units:miles->metres 2) "m") => "3219 m"}
  (format "%.4g %s" amount unit))

(define (percent part whole)
  (div (mul 100 part) whole))

(doc percent
  {Tells how many hundredths one quantity is of another.

       (Units:percent 3 12) => 25}
  (param part {The quantity to compare.})
  (param whole {The quantity that counts as 100.})
  (returns {A float.}))

(context MAIN)
