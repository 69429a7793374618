var y; varexo e; parameters a;
a = 0.5;
model; y = a*y(-1) + 0.2*y(+1) + e; end;
initval; y = 1; end;
endval; y = 2; end;
initval; y = 3; e = 1; end;
simul(periods = 5);
