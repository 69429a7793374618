var y; varexo e; parameters a;
a = 0.5;
model; y = a*y(-1) + 0.2*y(+1) + 0.1*y(-2) + e; end;
histval; y(0) = 1; y(-1) = 3; end;
simul(periods = 5);
histval; y(0) = 2; end;
simul(periods = 5);
