var y z x; varexo e u;
model(differentiate_forward_vars = (y));
x = x(-1) + e;
y = 0.5*y(+1) + 0.2*y(+3) + x + u(+2);
z = 0.6*z(+1) + y + 0.1*diff(x(+1));
end;
shocks; var e; periods 1 5; values 1 2; var u; periods 4:5; values 3; end;
simul(periods = 5);
