package main

import (
	"math"
	"strings"

	"github.com/onepass/onepass/draw"
)

const (
	tile       = 12 // width and height in pixels
	rock, lava = '#', '~'
)

// level also places the start (@), gems (*), slimes (s), torches (T) and the exit (E).
var level = strings.Split(`
####################################################################################
####################################################################################
####################################################################################
####################################################################################
##########################################        ##################################
##########################################        #######################        ###
#######################################               #############              ###
################        ##########            *       #############                #
################           ##                ###      ########                     #
############                                               ###                     #
######                                             *                               #
###                  **        *     *           ####   *             *      T  E  #
###                 ####                               ###                  ########
#               *                       T   s *                           * ########
#                           T     *    #########            *           ############
#            *            ####   ###   #########                  ###   ############
#           T         s * ####   ###   ############            T  ###   ############
#         #####   ############   ###   ############ *  s      #######   ############
#  @ T    #####   ############~~~~~~~~~####################   #######   ############
###############~~~############~~~~~~~~~####################~~~#######~~~############
####################################################################################
####################################################################################`[1:], "\n")

var levelWidth, levelHeight = float32(len(level[0]) * tile), float32(len(level) * tile)

// getCell returns what the level has at a column and row. Outside it is rock.
func getCell(column, row int) byte {
	if row < 0 || row >= len(level) || column < 0 || column >= len(level[row]) {
		return rock
	}
	return level[row][column]
}

func getCellRect(column, row int) draw.Rect {
	return draw.Rect{X: float32(column * tile), Y: float32(row * tile), W: tile, H: tile}
}

// iterateCells yields the column and row of each cell that r overlaps.
func iterateCells(r draw.Rect) func(yield func(column, row int) bool) {
	first := func(v float32) int { return int(math.Floor(float64(v / tile))) }
	return func(yield func(int, int) bool) {
		for row := first(r.Y); float32(row*tile) < r.Y+r.H; row++ {
			for column := first(r.X); float32(column*tile) < r.X+r.W; column++ {
				if !yield(column, row) {
					return
				}
			}
		}
	}
}

func overlapsCell(r draw.Rect, kind byte) bool {
	for column, row := range iterateCells(r) {
		if getCell(column, row) == kind {
			return true
		}
	}
	return false
}

// point is a position in the level. An entity's is its bottom center.
type point struct{ x, y float32 }

func (p point) box(w, h float32) draw.Rect { return draw.Rect{X: p.x - w/2, Y: p.y - h, W: w, H: h} }

func (p point) offset(dx, dy float32) point { return point{p.x + dx, p.y + dy} }

func (p point) lerp(q point, t float32) point { return p.offset((q.x-p.x)*t, (q.y-p.y)*t) }
