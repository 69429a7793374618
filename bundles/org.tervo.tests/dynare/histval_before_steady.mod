var y; varexo e; parameters a;
a = 0.5;
model; y = a*y(-1) + 0.2*y(+1) + e; end;
initval; y = 1; e = 3; end;
histval; y(0) = 2*y + a; end;
a = 0.4;
steady;
simul(periods = 5);
