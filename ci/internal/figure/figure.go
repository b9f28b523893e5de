// Package figure computes and draws the plots of the HTML report. Every number
// in a plot or in its text comes from the reference implementation, at the time
// of drawing.
package figure

import (
	"bytes"
	"context"
	"fmt"
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"
)

// Figure is one or more plots that share a legend and a text.
type Figure struct {
	Title  string
	Text   []string
	Plots  []Plot
	Legend []Key
	// Table, if any, starts with its header.
	Table [][]string
}

// Plot is an <svg> element with a caption.
type Plot struct {
	Caption string
	SVG     []byte
}

// Key is an entry of a legend. It is left to the page, where it can wrap.
type Key struct {
	Name   string
	Color  color.RGBA
	Dashed bool
}

// Hex returns the colour as CSS writes it.
func (k Key) Hex() string { return fmt.Sprintf("#%02x%02x%02x", k.Color.R, k.Color.G, k.Color.B) }

// All returns the figures.
func All(ctx context.Context) ([]Figure, error) {
	var figures []Figure
	for _, makeFigure := range []func(context.Context) (Figure, error){energyFigure, gateFigure, queriesFigure} {
		figure, err := makeFigure(ctx)
		if err != nil {
			return nil, err
		}
		figures = append(figures, figure)
	}
	return figures, nil
}

// Okabe and Ito's colours, which colour-blind readers can tell apart.
var (
	ink       = color.RGBA{0x22, 0x27, 0x2e, 0xff}
	blue      = color.RGBA{0x00, 0x72, 0xb2, 0xff}
	sky       = color.RGBA{0x56, 0xb4, 0xe9, 0xff}
	green     = color.RGBA{0x00, 0x9e, 0x73, 0xff}
	orange    = color.RGBA{0xe6, 0x9f, 0x00, 0xff}
	vermilion = color.RGBA{0xd5, 0x5e, 0x00, 0xff}
	purple    = color.RGBA{0xcc, 0x79, 0xa7, 0xff}
)

type curve struct {
	Key
	points plotter.XYs
	marked bool
}

type axes struct {
	x, y        string
	logarithmic bool
}

func legend(curves []curve) (keys []Key) {
	for _, c := range curves {
		keys = append(keys, c.Key)
	}
	return keys
}

func (a axes) draw(caption string, curves []curve) (Plot, error) {
	p := plot.New()
	p.X.Label.Text, p.Y.Label.Text = a.x, a.y
	sans := font.Font{Typeface: "Liberation", Variant: "Sans", Size: 10}
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Label.TextStyle.Font, axis.Tick.Label.Font, axis.Label.Padding = sans, sans, 4
		axis.Tick.Marker = plot.TickerFunc(halves)
		if a.logarithmic {
			axis.Scale, axis.Tick.Marker = plot.LogScale{}, plot.TickerFunc(decades)
		}
	}
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = color.Gray{Y: 0xe6}, color.Gray{Y: 0xe6}
	p.Add(grid)
	for _, c := range curves {
		line, marks, err := plotter.NewLinePoints(c.points)
		if err != nil {
			return Plot{}, fmt.Errorf("%s: %w", c.Name, err)
		}
		line.Color, line.Width = c.Color, 1.5
		if c.Dashed {
			line.Dashes, line.Width = []vg.Length{4, 3}, 1.1
		}
		p.Add(line)
		if c.marked {
			marks.GlyphStyle = draw.GlyphStyle{Color: c.Color, Radius: 2.2, Shape: draw.CircleGlyph{}}
			p.Add(marks)
		}
	}
	if a.logarithmic {
		if min(p.X.Min, p.Y.Min) <= 0 {
			return Plot{}, fmt.Errorf("%s: a value is not positive", caption)
		}
		const headroom = 1.5
		p.Y.Min, p.Y.Max = p.Y.Min/headroom, p.Y.Max*headroom*headroom
	}
	canvas := vgsvg.New(350, 240)
	p.Draw(draw.Crop(draw.New(canvas), 2, -8, 2, -6))
	var document bytes.Buffer
	if _, err := canvas.WriteTo(&document); err != nil {
		return Plot{}, err
	}
	svg := document.Bytes()
	return Plot{Caption: caption, SVG: svg[bytes.Index(svg, []byte("<svg")):]}, nil
}

func halves(low, high float64) (ticks []plot.Tick) {
	for n := int(math.Ceil(2 * low)); float64(n) <= 2*high; n++ {
		ticks = append(ticks, plot.Tick{Value: float64(n) / 2, Label: fmt.Sprint(float64(n) / 2)})
	}
	return ticks
}

// decades marks the powers of ten, and labels at most seven of them.
func decades(low, high float64) (ticks []plot.Tick) {
	first, last := int(math.Ceil(math.Log10(low))), int(math.Floor(math.Log10(high)))
	stride := (last-first)/7 + 1
	for n := first; n <= last; n++ {
		tick := plot.Tick{Value: math.Pow10(n)}
		switch {
		case n%stride != 0:
		case n >= 0 && n <= 3:
			tick.Label = fmt.Sprint(tick.Value)
		default:
			tick.Label = fmt.Sprintf("1e%d", n)
		}
		ticks = append(ticks, tick)
	}
	return ticks
}
