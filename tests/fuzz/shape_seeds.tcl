# Makes the seeds of the target `shapes`:  occt-draw -b -f shape_seeds.tcl
pload MODELING XSDRAW

# Without parameter curves, unless they are asked for, as most systems write files.
proc seed {name {curves 0}} {
  uplevel #0 "newmodel; param write.surfacecurve.mode $curves; stepwrite a s seeds/shapes/$name.stp"
}

polyline w 0 0 0 12 0 0 0 9 0 0 0 0; mkplane f w
prism s f 0 0 4; pcylinder tool 1.5 4; ttranslate tool 3 3 0; bcut s s tool; explode s so; copy s_1 s; seed drilled
pcone s 5 2 6; seed cone
pcone s 4 0 6; seed apex
ptorus s 8 2 90; seed torus
psphere s 5 -30 45 120; seed sphere
pcylinder s 3 10; plane p 0 0 6 0 1 3; mkface f p; halfspace tool f 0 0 20; bcut s s tool
explode s so; copy s_1 s; seed slanted
pcylinder s 3 5 150; nurbsconvert s s; seed splines
pcylinder s 3 5; nurbsconvert s s; seed closed-spline 1
beziercurve c 3 2 0 0 5 0 2 3 0 5; mkedge e c
revol s e 0 0 0 0 0 1 200; seed revolved 1
prism s e 0 4 1; seed extruded 1
