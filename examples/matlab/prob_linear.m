classdef prob_linear < problem
    % A * x = b, with the number of unknowns in config.size.

    methods

        function [in, out] = gen_arg_subs(obj)
            in.A = sym('A', obj.config.size);
            in.b = sym('b', [obj.config.size, 1]);
            out.x = sym('x', [obj.config.size, 1]);
        end

        function [equations, abbreviations] = gen_eqs_sym(obj)
            [in, out] = obj.gen_arg_subs();
            equations = in.A * out.x == in.b;
            abbreviations = struct();
        end

        function [in, out] = rand_arg_zp(obj, p)
            [in, out] = obj.plant(@(shape) sym(randi(p, shape)));
        end

        function [in, out] = rand_arg_rl(obj)
            [in, out] = obj.plant(@randn);
        end

        function [in, out] = plant(obj, draw)
            out.x = draw([obj.config.size, 1]);
            in.A = draw([obj.config.size, obj.config.size]);
            in.b = in.A * out.x;
        end

    end
end
