var y; varexo e; parameters a b;
a = 0.5;
b = 1 + y;
model; y = a*y(-1) + 0.2*y(+1) + b + e; end;
initval; y = 3; end;
simul(periods = 5);
