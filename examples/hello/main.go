// Hello is the smallest program.
package main

import (
	"log"

	"github.com/onepass/onepass/draw"
)

func main() {
	err := draw.Run(draw.Options{Title: "hello"}, func(f *draw.Frame) error {
		c := f.Screen()
		c.Clear(draw.RGBA(24, 24, 40, 255))
		c.FillCircle(320, 240, 100, draw.RGBA(255, 140, 0, 255))
		c.Text("hello", 20, 20, draw.TextStyle{Size: 32})
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
}
