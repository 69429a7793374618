var y; varexo e; parameters a;
a = 0.5;
model; y = a*y(-1) + 0.2*y(+1) + e(-1) + e(-2); end;
initval; e = 3; end;
steady;
histval; e(0) = 1; end;
simul(periods = 5);
